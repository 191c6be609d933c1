; line: \b(def|class|module|alias)\s+[\w.:@]*§
; line: §\s*=(?![=~>])

(class name: [(constant) @name (scope_resolution scope: (_)? @scope name: (_) @name)]) @class
(module name: [(constant) @name (scope_resolution scope: (_)? @scope name: (_) @name)]) @module
(method name: (_) @name) @function
(singleton_method name: (_) @name) @method
(alias name: (_) @name) @method
(assignment left: (constant) @name) @constant
