# Prints the classes, modules and methods that Ruby's own parser finds for each path on standard input.
def visit(path, node)
  return unless node.is_a?(RubyVM::AbstractSyntaxTree::Node)

  name = case node.type
         when :DEFN then node.children[0]
         when :DEFS then node.children[1]
         when :CLASS, :MODULE then node.children[0].children.last
         end
  puts [path, name, node.first_lineno, node.last_lineno].join("\t") if name
  node.children.each { |child| visit(path, child) }
end

$stdin.each_line(chomp: true) { |path| visit(path, RubyVM::AbstractSyntaxTree.parse_file(path)) }
