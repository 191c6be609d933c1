package dev.trawl.code;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_VARARGS;
import static org.objectweb.asm.Opcodes.ASM9;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;

/** Lists a class file's declarations as {@code javap -p -constants} does, less the members that the compiler made up. */
final class ClassListing extends ClassVisitor {
    private final StringBuilder text = new StringBuilder();
    private final List<Definition> members = new ArrayList<>();
    private String className = "";
    private String declaration = "";
    private int classAccess;

    private ClassListing() {
        super(ASM9);
    }

    static Outline outline(byte[] bytes) {
        ClassListing listing = new ClassListing();
        try {
            if (bytes[0] != (byte) 0xCA || bytes[1] != (byte) 0xFE) {
                return new Outline(Language.CLASS_FILE, Outline.Reason.BROKEN, "not a class file");
            }
            // ASM refuses a version that it does not know, though declarations keep their form.
            bytes[6] = 0;
            bytes[7] = 65;
            new ClassReader(bytes).accept(listing, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        } catch (RuntimeException | StackOverflowError damage) {
            return new Outline(Language.CLASS_FILE, Outline.Reason.BROKEN, "a damaged class file");
        }
        return listing.finish();
    }

    private Outline finish() {
        SourceText source = new SourceText(declaration + " {\n" + text + "}\n");
        DefinitionKind kind = (classAccess & ACC_INTERFACE) != 0
                ? DefinitionKind.INTERFACE
                : (classAccess & ACC_ENUM) != 0 ? DefinitionKind.ENUM : DefinitionKind.CLASS;
        String container = dottedName().substring(0, Math.max(0, dottedName().lastIndexOf('.')));
        String signature = source.excerpt(0, declaration.length());
        members.addFirst(new Definition(simpleName(), container, kind, signature, 0, 1, 1, 1, source.lineCount()));
        return new Outline(Language.CLASS_FILE, source, members, false);
    }

    private String dottedName() {
        return className.replace('$', '.');
    }

    private String simpleName() {
        return dottedName().substring(dottedName().lastIndexOf('.') + 1);
    }

    @Override
    public void visit(
            int version,
            int access,
            String name,
            @Nullable String signature,
            @Nullable String parent,
            String[] interfaces) {
        className = name.replace('/', '.');
        classAccess = access;
        StringBuilder erased = new StringBuilder("L" + Objects.requireNonNullElse(parent, "java/lang/Object") + ";");
        for (String each : interfaces) {
            erased.append('L').append(each).append(';');
        }
        TypeSignature types = TypeSignature.of(signature == null ? erased.toString() : signature);
        boolean isInterface = (access & ACC_INTERFACE) != 0;
        declaration = oneLine(modifiers(access & Modifier.classModifiers() & ~(isInterface ? ACC_ABSTRACT : 0))
                + (isInterface ? "interface " : "class ")
                + className
                + types.typeParameters()
                + (types.result().equals("java.lang.Object") ? "" : " extends " + types.result())
                + listed(isInterface ? " extends " : " implements ", types.parameters()));
    }

    @Override
    public @Nullable FieldVisitor visitField(
            int access, String name, String descriptor, @Nullable String signature, @Nullable Object value) {
        String type = TypeSignature.of("()" + Objects.requireNonNullElse(signature, descriptor))
                .result();
        String line = modifiers(access & Modifier.fieldModifiers()) + type + " " + name;
        DefinitionKind kind = (access & ACC_ENUM) != 0 ? DefinitionKind.CONSTANT : DefinitionKind.FIELD;
        add(access, name, kind, value == null ? line : line + " = " + constant(descriptor, value));
        return null;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        if (name.equals("<clinit>")) {
            return null;
        }
        TypeSignature types = TypeSignature.of(Objects.requireNonNullElse(signature, descriptor));
        String parameters = String.join(", ", types.parameters());
        if ((access & ACC_VARARGS) != 0 && parameters.endsWith("[]")) {
            parameters = parameters.substring(0, parameters.length() - 2) + "...";
        }
        List<String> thrown =
                types.exceptions().isEmpty() && exceptions != null ? List.of(exceptions) : types.exceptions();
        boolean isDefault =
                (classAccess & ACC_INTERFACE) != 0 && (access & (ACC_ABSTRACT | ACC_STATIC | ACC_PRIVATE)) == 0;
        boolean constructs = name.equals("<init>");
        String line = modifiers(access & Modifier.methodModifiers())
                + (isDefault ? "default " : "")
                + (types.typeParameters().isEmpty() ? "" : types.typeParameters() + " ")
                + (constructs ? className : types.result() + " " + name)
                + "(" + parameters + ")"
                + listed(" throws ", thrown).replace('/', '.');
        add(
                access,
                constructs ? simpleName() : name,
                constructs ? DefinitionKind.CONSTRUCTOR : DefinitionKind.METHOD,
                line);
        return null;
    }

    private void add(int access, String name, DefinitionKind kind, String declared) {
        if (text.length() > SourceFile.MAX_BYTES) {
            throw new IllegalStateException("the listing is too long");
        } else if ((access & ACC_SYNTHETIC) == 0) {
            int line = members.size() + 2;
            text.append("  ").append(oneLine(declared)).append(";\n");
            String signature = new SourceText(declared).excerpt(0, declared.length());
            members.add(new Definition(name, dottedName(), kind, signature, 1, line, line, line, line));
        }
    }

    private static String oneLine(String declared) {
        return declared.replace('\n', ' ');
    }

    private static String modifiers(int access) {
        return access == 0 ? "" : Modifier.toString(access) + " ";
    }

    private static String listed(String keyword, List<String> types) {
        return types.isEmpty() ? "" : keyword + String.join(", ", types);
    }

    private static String constant(String descriptor, Object value) {
        return switch (descriptor) {
            case "Z" -> String.valueOf(!value.equals(0));
            case "C" -> "'" + escaped(Character.toString((Integer) value)) + "'";
            case "J" -> value + "l";
            case "F" -> value + "f";
            case "D" -> value + "d";
            default -> value instanceof String string ? '"' + escaped(string) + '"' : value.toString();
        };
    }

    private static String escaped(String string) {
        StringBuilder escaped = new StringBuilder();
        string.chars().forEach(each -> {
            int named = "\b\t\n\f\r\"'\\".indexOf(each);
            escaped.append(
                    named >= 0
                            ? "\\" + "btnfr\"'\\".charAt(named)
                            : each < ' ' || each > '~' ? "\\u%04x".formatted(each) : Character.toString(each));
        });
        return escaped.toString();
    }
}
