// This package compiles with neither the DOM's types nor Node's. Both platforms have these globals.
declare const URL: { parse: (text: string) => { protocol: string; hostname: string } | null };
declare const URLSearchParams: new (params: Record<string, string>) => { toString: () => string };
