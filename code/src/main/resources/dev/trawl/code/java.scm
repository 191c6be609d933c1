; line: \b(class|interface|enum|record)\s+§
; line: [\w>\]/](?<!\breturn|\bnew|\bthrow|\belse|\bcase|->)\s*§\s*([(=;,\[/]|$)
; line: (^|[{,)])\s*§(\(\))?\s*([{,}=/]|throws\b)
; line: (^\s*|,\s*)§\s*;
; line: (^|[{,])\s*§\(\)\s*;

(class_declaration name: (_) @name) @class
(record_declaration name: (_) @name) @class
(interface_declaration name: (_) @name) @interface
(annotation_type_declaration name: (_) @name) @interface
(enum_declaration name: (_) @name) @enum
(enum_constant name: (_) @name) @constant
(method_declaration name: (_) @name) @method
(annotation_type_element_declaration name: (_) @name) @method
(constructor_declaration name: (_) @name) @constructor
(compact_constructor_declaration name: (_) @name) @constructor
(field_declaration declarator: (variable_declarator name: (_) @name)) @field
(constant_declaration declarator: (variable_declarator name: (_) @name)) @field
