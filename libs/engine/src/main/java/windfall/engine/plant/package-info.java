/**
 * What is built and what is promised, as data: a plant is a list of assets, a list of contracts and a policy. Each
 * refuses nonsense when it is made, and names the features that a dispatcher needs in order to run it.
 */
@NullMarked
package windfall.engine.plant;

import org.jspecify.annotations.NullMarked;
