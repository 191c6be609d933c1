; What JavaScript and TypeScript share.
; line: \b(function|class|const|let|var)[\s*]+§
; line: §["']?\s*(=(?!=)|\(\)\s*[{:]|:\s*(async\b|function\b|[(<]|\w+\s*=>))
; line: (^|[,{;]|\b(static|readonly|public|protected|private|declare))\s*#?§\s*[;\n]

(class_declaration name: (_) @name) @class
(function_declaration name: (_) @name) @function
(generator_function_declaration name: (_) @name) @function
(method_definition name: (_) @name) @method
(variable_declarator name: (identifier) @name value: (class body: (_) @body)) @class
(variable_declarator name: (identifier) @name
  value: [(arrow_function body: (_) @body) (function_expression body: (_) @body) (generator_function body: (_) @body)]) @function
(pair key: [(property_identifier) (string)] @name
  value: [(arrow_function body: (_) @body) (function_expression body: (_) @body)]) @method
(assignment_expression left: [(identifier) @name (member_expression object: (_) @scope property: (_) @name)]
  right: [(arrow_function body: (_) @body) (function_expression body: (_) @body)]) @function
(assignment_expression right: (class name: (_) @name body: (_) @body)) @class
(arguments (function_expression name: (_) @name) @function)
(return_statement (function_expression name: (_) @name) @function)
(parenthesized_expression (function_expression name: (_) @name) @function)
(program (lexical_declaration (variable_declarator name: (identifier) @name) @variable))
(program (variable_declaration (variable_declarator name: (identifier) @name) @variable))
(export_statement declaration: (_ (variable_declarator name: (identifier) @name) @variable))
