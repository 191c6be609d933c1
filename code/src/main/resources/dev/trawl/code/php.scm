; line: (?i:\b(function|class|interface|trait|enum|case|const|namespace)\s+[&\w\\ ]*§)
; line: (?i:\b(public|protected|private|var|static|readonly)\b.*\$§)|(^|,)\s*\$?§\s*(=(?![=>])[^;\n]*\n|[,;])|^\s*§\s*=

(namespace_definition name: (_) @name body: (_)) @module
(class_declaration name: (_) @name) @class
(interface_declaration name: (_) @name) @interface
(trait_declaration name: (_) @name) @interface
(enum_declaration name: (_) @name) @enum
(enum_case name: (_) @name) @constant
(function_definition name: (_) @name) @function
(method_declaration name: (_) @name) @method
(const_declaration (const_element . (name) @name)) @constant
(property_declaration (property_element name: (variable_name (name) @name))) @field
