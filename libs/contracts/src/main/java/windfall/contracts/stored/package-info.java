/**
 * The forms of what outlives a run. Every key is spelt out, so that renaming a class or a component elsewhere loses
 * nothing, and every form has a {@link windfall.contracts.stored.Format format number}.
 */
@NullMarked
package windfall.contracts.stored;

import org.jspecify.annotations.NullMarked;
