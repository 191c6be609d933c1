; with: c
; line: \b(class|struct|union|enum|namespace|using|concept)\b[^(),;=]*§\s*([{:<=/_]|final\b)
; line: §(<.*>)?\s*\(\)\s*([{:=&]|->|\w)|[\w>*&]\s+[*&]*§\s*[=;{\[]|::§\s*[=;{\[]|^\s*§\s*;|[{,]\s*§\s*[,}]|§\s*:\s*\w+\s*[;=]

(class_specifier name: (_) @name body: (_)) @class
(namespace_definition name: (_) @name) @module
(alias_declaration name: (_) @name) @type
(concept_definition name: (_) @name) @type
(template_declaration (declaration declarator: (_) @name) @variable)
(field_declaration_list (declaration declarator: (_) @name) @field)
(field_declaration declarator: (_) @name) @field
