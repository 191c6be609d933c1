; line: \b(class|struct|interface|enum|record|namespace)\s+[\w.]*§
; line: [\w>\]?*)](?<!\breturn|\bnew|\bthrow|\belse|\bawait|=>)\s+(\S+\.)?@?§\s*[(<{=;,/\[]
; line: (^|[{,\]~])\s*§(\(\)\s*([{:]|=>)|\s*[,}=/;#])

(namespace_declaration name: (_) @name) @module
(class_declaration name: (_) @name) @class
(record_declaration name: (_) @name) @class
(struct_declaration name: (_) @name) @struct
(interface_declaration name: (_) @name) @interface
(enum_declaration name: (_) @name) @enum
(enum_member_declaration name: (_) @name) @constant
(delegate_declaration name: (_) @name) @type
(method_declaration name: (_) @name) @method
(operator_declaration operator: _ @name) @method
(indexer_declaration "this" @name) @field
(destructor_declaration name: (_) @name) @method
(constructor_declaration name: (_) @name) @constructor
(local_function_statement name: (_) @name) @function
(property_declaration name: (_) @name) @field
(event_declaration name: (_) @name) @field
(field_declaration (variable_declaration (variable_declarator name: (_) @name))) @field
(event_field_declaration (variable_declaration (variable_declarator name: (_) @name))) @field
