type Listed = Pick<MediaDeviceInfo, 'kind' | 'deviceId' | 'label'>;

export interface DeviceChange {
  role: 'microphone' | 'speaker';
  /** `inUse`: it has taken over from another. `added`: it has been plugged in, and could be used. */
  is: 'inUse' | 'added';
  device: Listed;
}

const ROLES = [
  ['microphone', 'audioinput'],
  ['speaker', 'audiooutput'],
] as const;

/**
 * What the user should hear about a new list of devices. `chosen` has the ids in use, or undefined for the default.
 * Chromium lists the system's default under the id `default`, and follows it with no event but a change of its label.
 */
export function deviceChanges(
  before: Listed[],
  after: Listed[],
  chosen: Record<DeviceChange['role'], string | undefined>,
): DeviceChange[] {
  return ROLES.flatMap(([role, kind]): DeviceChange[] => {
    // A list has no labels until a device has been allowed.
    const [old = [], now = []] = [before, after].map((list) =>
      list.filter((device) => device.kind === kind && device.label),
    );
    const [was, used] = [old, now].map(
      (list) => list.find(({ deviceId }) => deviceId === chosen[role]) ?? list[0],
    );
    if (!was || !used) return [];
    if (was.label !== used.label) return [{ role, is: 'inUse', device: used }];
    const added = now.find(({ deviceId }) => !old.some((device) => device.deviceId === deviceId));
    return added ? [{ role, is: 'added', device: added }] : [];
  });
}
