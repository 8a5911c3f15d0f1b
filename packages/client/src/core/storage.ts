export function storages(): { tab: Storage; browser: Storage } | undefined {
  try {
    return typeof document === 'undefined' ? undefined : { tab: sessionStorage, browser: localStorage };
  } catch {
    // In a sandboxed frame, reading either global throws. Calls then do not survive a reload.
    return undefined;
  }
}
