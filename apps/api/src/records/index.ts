// All that the rest of the API may import from records.
export { RecordsModule } from './records.module.js';
export { Retention } from './retention.js';
