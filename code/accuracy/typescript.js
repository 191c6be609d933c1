// Prints the definitions that TypeScript's compiler finds for each path on standard input. NODE_PATH must lead to it.
const fs = require('fs');
const ts = require('typescript');

const DECLARATIONS = [ts.isFunctionDeclaration, ts.isClassDeclaration, ts.isMethodDeclaration, ts.isAccessor,
  ts.isInterfaceDeclaration, ts.isTypeAliasDeclaration, ts.isEnumDeclaration, ts.isPropertyDeclaration];
const holdsFunction = (node) => ts.isVariableDeclaration(node) && node.initializer && ts.isFunctionLike(node.initializer);

for (const path of fs.readFileSync(0, 'utf8').split('\n')) {
  const file = ts.createSourceFile(path, fs.readFileSync(path, 'utf8'), ts.ScriptTarget.Latest);
  const line = (position) => file.getLineAndCharacterOfPosition(position).line + 1;
  (function visit(node) {
    if (node.name?.text && (holdsFunction(node) || DECLARATIONS.some((is) => is(node)))) {
      console.log([path, node.name.text, line(node.name.end), line(node.end)].join('\t'));
    }
    ts.forEachChild(node, visit);
  })(file);
}
