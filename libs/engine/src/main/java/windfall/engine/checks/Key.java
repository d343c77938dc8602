package windfall.engine.checks;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes one key of an input file. A key is required unless it is nullable or has a fallback. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Key {

    /** The meaning, for the schema and the reference. */
    String value();

    /** What its numbers measure, which sets their limits. */
    Quantity is() default Quantity.NUMBER;

    /** The default, as YAML. */
    String or() default "";

    /** The most items that a list or map may have. */
    int items() default 50;
}
