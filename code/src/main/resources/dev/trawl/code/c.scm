; A declarator is captured whole, and Outliner finds the name in it.
; line: ^\s*static\s+[A-Z_]+\(§
; line: #\s*define\s+§
; line: \b(struct|union|enum)\b[^(),;=]*§\s*[{/]
; line: ^(?!\s*\*\s|\s*#\s*define)[^=]*§\)?\(\)\s*([{#]|/[*/]|(?!else\b)\w)
; line: ^(?!(struct|union|enum) §;)(\w|\s*(\}|typedef\b|static\b))[^=]*§\s*([=;\[]|\)\s*[(\[]|__|,(?![^(]*\)))|\btypedef\b.*§\s*\(
; line: (^|\{|^[\w\s,{=]*,|\*/)\s*§\s*(=(?!=)[^;\n]*(\n|$)|,(?![^(\n]*\))|[}/#])

(function_definition declarator: (_) @name) @function
(struct_specifier name: (_) @name body: (_)) @struct
(union_specifier name: (_) @name body: (_)) @struct
(enum_specifier name: (_) @name body: (_)) @enum
(enumerator name: (_) @name) @constant
(type_definition declarator: (_) @name) @type
(preproc_def name: (_) @name) @macro
(preproc_function_def name: (_) @name) @macro
(translation_unit (declaration declarator: (_) @name) @variable)
(declaration_list (declaration declarator: (_) @name) @variable)
