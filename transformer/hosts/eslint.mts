// Without this, the types would offer named imports that Node cannot find in the CommonJS module.
import plugin from "./eslint.js";

export default plugin;
