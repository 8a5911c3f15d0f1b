// All that the rest of the API may import from telephony.
export { splitExtension } from './rest/route.js';
export { Telephony } from './telephony.js';
export { telephonyRecords } from './telephony-records.js';
export { TelephonyModule } from './telephony.module.js';
