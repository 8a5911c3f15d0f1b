export const ROOT: string;
export function buildPackages(names: string[]): Promise<void>;
