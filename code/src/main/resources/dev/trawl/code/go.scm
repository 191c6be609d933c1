; line: \b(func|type|var|const)\s*(\(.*\))?[\w\s,(]*§
; line: (^|[{;])\s*(\w+,\s*)*§(\(\)[ \t]*[\w(*\[<\r\n/}]|[ \t]+[\w*\[(=/<]|[,\[\r\n])

(function_declaration name: (_) @name) @function
(method_declaration receiver: (parameter_list (parameter_declaration type: (_) @scope)) name: (_) @name) @method
(type_spec name: (_) @name type: (struct_type)) @struct
(type_spec name: (_) @name type: (interface_type)) @interface
(type_spec name: (_) @name) @type
(type_alias name: (_) @name) @type
(type_spec type: (interface_type (method_elem name: (_) @name) @method))
(const_spec (identifier) @name) @constant
(var_spec (identifier) @name) @variable
