// @ts-expect-error The gateway serves this module from a jar, and its types come from the package of the same version.
import * as served from '../../webjars/yaml/2.3.1/browser/index.js';

/** @type {typeof import('yaml')} */
export const YAML = served;
