package dev.trawl.agent.internal.field;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What a schema says of a record component, beyond its name and its Java type. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Field {
    /** The description. */
    String value();

    /** The name in JSON, where Java cannot spell that. */
    String name() default "";

    /** Whether it is a record or a map whose fields stand among those of its parent. */
    boolean inline() default false;
}
