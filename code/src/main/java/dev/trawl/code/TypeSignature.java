package dev.trawl.code;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.signature.SignatureReader;
import org.objectweb.asm.signature.SignatureVisitor;

/**
 * The types in a signature or descriptor of the JVM, as Java spells them.
 *
 * @param parameters those of a method, or the interfaces of a class
 * @param result what a method returns, or the parent of a class
 */
record TypeSignature(String typeParameters, List<String> parameters, String result, List<String> exceptions) {
    static TypeSignature of(String signature) {
        List<String> variables = new ArrayList<>();
        List<String> parameters = new ArrayList<>();
        List<String> result = new ArrayList<>();
        List<String> exceptions = new ArrayList<>();
        new SignatureReader(signature).accept(new SignatureVisitor(Opcodes.ASM9) {
            @Override
            public void visitFormalTypeParameter(String name) {
                variables.add(name);
            }

            @Override
            public SignatureVisitor visitClassBound() {
                return new Speller(bound -> {
                    String variable = variables.removeLast();
                    String link = variable.contains(" ") ? " & " : " extends ";
                    variables.add(bound.equals("java.lang.Object") ? variable : variable + link + bound);
                });
            }

            @Override
            public SignatureVisitor visitInterfaceBound() {
                return visitClassBound();
            }

            @Override
            public SignatureVisitor visitSuperclass() {
                return visitReturnType();
            }

            @Override
            public SignatureVisitor visitInterface() {
                return visitParameterType();
            }

            @Override
            public SignatureVisitor visitParameterType() {
                return new Speller(parameters::add);
            }

            @Override
            public SignatureVisitor visitReturnType() {
                return new Speller(result::add);
            }

            @Override
            public SignatureVisitor visitExceptionType() {
                return new Speller(exceptions::add);
            }
        });
        return new TypeSignature(angled(variables), parameters, result.getFirst(), exceptions);
    }

    private static String angled(List<String> types) {
        return types.isEmpty() ? "" : "<" + String.join(", ", types) + ">";
    }

    /** Spells one type, and hands it on. */
    private static final class Speller extends SignatureVisitor {
        private final Consumer<String> done;
        private final List<String> arguments = new ArrayList<>();
        private String name = "";

        Speller(Consumer<String> done) {
            super(Opcodes.ASM9);
            this.done = done;
        }

        @Override
        public void visitBaseType(char descriptor) {
            done.accept(Type.getType(String.valueOf(descriptor)).getClassName());
        }

        @Override
        public void visitTypeVariable(String variable) {
            done.accept(variable);
        }

        @Override
        public SignatureVisitor visitArrayType() {
            return new Speller(element -> done.accept(element + "[]"));
        }

        @Override
        public void visitClassType(String internalName) {
            name = internalName.replace('/', '.');
        }

        @Override
        public void visitInnerClassType(String inner) {
            name += angled(arguments) + "." + inner;
            arguments.clear();
        }

        @Override
        public void visitTypeArgument() {
            arguments.add("?");
        }

        @Override
        public SignatureVisitor visitTypeArgument(char wildcard) {
            String bound = wildcard == EXTENDS ? "? extends " : wildcard == SUPER ? "? super " : "";
            return new Speller(argument -> arguments.add(bound + argument));
        }

        @Override
        public void visitEnd() {
            done.accept(name + angled(arguments));
        }
    }
}
