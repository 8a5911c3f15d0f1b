// All that the rest of the API may import from the operator's routes.
export { OperatorModule } from './operator.module.js';
