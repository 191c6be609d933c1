import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import javax.tools.ToolProvider;

/** Prints the classes, methods and fields that javac finds for each path on standard input. */
class Javac {
    public static void main(String[] arguments) throws IOException {
        var compiler = ToolProvider.getSystemJavaCompiler();
        String[] paths = new String(System.in.readAllBytes()).split("\n");
        var files = compiler.getStandardFileManager(null, null, null).getJavaFileObjects(paths);
        JavacTask task = (JavacTask) compiler.getTask(null, null, ignored -> {}, null, null, files);
        SourcePositions positions = Trees.instance(task).getSourcePositions();
        for (CompilationUnitTree unit : task.parse()) {
            new TreeScanner<Void, Void>() {
                @Override
                public Void visitClass(ClassTree type, Void none) {
                    print(type.getSimpleName(), type);
                    for (Tree member : type.getMembers()) {
                        if (member instanceof MethodTree method) {
                            print(method.getReturnType() == null ? type.getSimpleName() : method.getName(), method);
                        } else if (member instanceof VariableTree field) {
                            print(field.getName(), field);
                        }
                    }
                    return super.visitClass(type, none);
                }

                void print(CharSequence name, Tree tree) {
                    long end = positions.getEndPosition(unit, tree);
                    if (!name.isEmpty() && end > 0) {
                        System.out.println(unit.getSourceFile().getName() + "\t" + name + "\t"
                                + unit.getLineMap().getLineNumber(positions.getStartPosition(unit, tree)) + "\t"
                                + unit.getLineMap().getLineNumber(end - 1));
                    }
                }
            }.scan(unit, null);
        }
    }
}
