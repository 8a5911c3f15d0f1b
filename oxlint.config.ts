// docs/architecture.md explains the import rules that these tables state.
import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { defineConfig, type OxlintOverride } from 'oxlint';

/** The workspace packages that each source folder may import. */
const PACKAGES: Record<string, string[]> = {
  'packages/protocol/src': [],
  'packages/service/src': ['protocol'],
  'packages/client/src': ['protocol'],
  'packages/effects/src': ['client'],
  'packages/server/src': ['protocol'],
  'apps/api/src': ['protocol', 'server', 'service'],
  'apps/sfu/src': ['protocol', 'service'],
  'apps/voice/src': ['protocol', 'service'],
  'apps/web/src': ['client', 'effects'],
  'infra/src': ['protocol', 'server', 'service', 'api', 'sfu', 'voice', 'web'],
};

/**
 * A folder's layers, lowest first. An entry may import only from lower layers, types included, and not from another
 * entry in its own layer. Every subfolder must be listed. Files that are not listed are above all the layers.
 */
const LAYERS: Record<string, string[]> = {
  'apps/api/src': [
    'generated',
    'platform',
    'directory',
    'calls',
    'delivery media',
    'federation operator records setup telephony',
  ],
  'apps/api/src/telephony': [
    'twiml',
    'interpreter',
    'store',
    'queues recordings routing webhooks',
    'conferences',
    'nodes',
    'engine members sip',
    'rest voice-sdk',
  ],
  'apps/api/src/federation': ['links peers', 'media', 'home mirror', 'data'],
  'apps/sfu/src': ['core', 'rtc tracks', 'audio pipes', 'gateways room', 'node'],
  'apps/voice/src': ['dsp', 'rtp', 'mixer reports', 'prompts sip', 'sessions', 'node'],
  'apps/web/src': [
    'base-url.ts',
    'storage.ts text',
    'text.ts',
    'ui',
    'push',
    'account',
    'call',
    'meeting',
    'channels history',
    'compatibility console home',
  ],
  'packages/client/src': ['core', 'connection', 'media', 'calls', 'push', 'client', 'react'],
  'packages/effects/src': ['download.ts messages.ts', 'assets.ts', 'background noise worker'],
  'packages/service/src': ['net sip tls', 'settings', 'outbound process', 'nats'],
  'infra/src': [
    'system web-rtc',
    'binaries processes',
    'embedded',
    'deployment',
    'backup launcher',
    'doctor load',
    'cli',
  ],
};

/** From outside one of these, only its `index.ts` may be imported. */
const FEATURES = [
  'apps/api/src/federation',
  'apps/api/src/operator',
  'apps/api/src/records',
  'apps/api/src/telephony',
];

/** Folders of pure functions, each with the only outside files whose values it may import. */
const PURE: Record<string, string[]> = {
  'apps/api/src/calls/lifecycle': ['apps/api/src/directory/users/user-ref.ts'],
  'apps/api/src/telephony/interpreter': ['built-in-verbs', 'formats', 'recording-url', 'verbs'].map(
    (name) => `apps/api/src/telephony/twiml/${name}.ts`,
  ),
};

const RAW_SQL = [
  ...['$queryRaw', '$queryRawUnsafe', '$executeRaw', '$executeRawUnsafe'].map((property) => ({ property })),
  ...['sql', 'raw', 'join'].map((property) => ({ object: 'Prisma', property })),
].map((entry) => ({
  ...entry,
  message: 'Use the Prisma client, or declare the statement with sql(), which CI checks.',
}));

const IMPURE = [
  { object: 'Date', property: 'now' },
  { object: 'performance', property: 'now' },
  { object: 'Math', property: 'random' },
].map((entry) => ({ ...entry, message: 'A pure function takes the time and new ids as arguments.' }));

const TESTS = ['**/*.test.ts', '**/*.fixture.ts'];

function entriesOf(folder: string): { name: string; isFolder: boolean }[] {
  return readdirSync(join(import.meta.dirname, folder), { withFileTypes: true }).map((entry) => ({
    name: entry.name,
    isFolder: entry.isDirectory(),
  }));
}

function foldersFrom(folder: string): string[] {
  const subfolders = entriesOf(folder).filter(({ name, isFolder }) => isFolder && name !== 'generated');
  return [folder, ...subfolders.flatMap(({ name }) => foldersFrom(`${folder}/${name}`))];
}

const isWithin = (path: string, folder: string): boolean => `${path}/`.startsWith(`${folder}/`);

/** How a file in `from` names `path` in an import, without an extension. */
function specifier(from: string, path: string): string {
  const relative = posix.relative(from, path).replace(/\.tsx?$/, '');
  return relative.startsWith('.') ? relative : `./${relative}`;
}

function refuse(from: string, paths: string[], message: string): object[] {
  const choices = paths.map((path) => RegExp.escape(specifier(from, path)));
  return paths.length > 0 ? [{ regex: `^(${choices.join('|')})(/|\\.|$)`, message }] : [];
}

function layerPatterns(folder: string): object[] {
  return Object.entries(LAYERS).flatMap(([parent, layers]) => {
    if (folder === parent || !isWithin(folder, parent)) return [];
    const own = posix.relative(parent, folder).split('/')[0]!;
    const level = layers.findIndex((layer) => layer.split(' ').includes(own));
    if (level < 0) throw new Error(`${parent}/${own} has no layer. Add it to LAYERS in oxlint.config.ts.`);
    const allowed = [own, ...layers.slice(0, level).flatMap((layer) => layer.split(' '))];
    const others = entriesOf(parent).filter(({ name }) => !allowed.includes(name));
    const paths = others.map(({ name }) => `${parent}/${name}`);
    return refuse(
      folder,
      paths,
      `${own} may import only from the layers below it. To call upwards, add a hook.`,
    );
  });
}

function featurePatterns(folder: string): object[] {
  return FEATURES.filter((feature) => !isWithin(folder, feature)).flatMap((feature) => {
    const insides = entriesOf(feature).filter(({ name }) => name !== 'index.ts');
    const paths = insides.map(({ name }) => `${feature}/${name}`);
    return refuse(folder, paths, `Import ${posix.basename(feature)} through its index.ts.`);
  });
}

function packagePatterns(source: string): object[] {
  const allowed = PACKAGES[source]!.flatMap((name) => [`!@carillon/${name}`, `!@carillon/${name}/**`]);
  return [
    {
      group: ['@carillon/**', ...allowed],
      message: 'docs/architecture.md says what each package may import.',
    },
    {
      regex:
        '^(\\.\\./)+((apps|packages)/|(infra|e2e|bench)/|(api|sfu|voice|web|client|protocol|server|service)/(src|dist)/)',
      message: 'Import another package by its name.',
    },
    ...(source === 'packages/protocol/src'
      ? [{ group: ['node:*'], message: 'The protocol does no I/O.' }]
      : []),
  ];
}

/** A later override replaces an earlier one's options, so each folder gets one override with all that applies to it. */
function importRules(source: string, folder: string): OxlintOverride[] {
  const patterns = [...packagePatterns(source), ...layerPatterns(folder), ...featurePatterns(folder)];
  const files = [`${folder}/*`];
  const override: OxlintOverride = { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
  const pure = Object.keys(PURE).find((root) => isWithin(folder, root));
  if (!pure) return [override];

  const own = foldersFrom(pure).flatMap((inner) => entriesOf(inner).map(({ name }) => `${inner}/${name}`));
  const allowed = [...own, ...PURE[pure]!].map((path) => `${specifier(folder, path)}.js`);
  const impure = {
    group: [
      '**',
      ...[...allowed, '@carillon/protocol', '@carillon/protocol/*', 'node:util'].map((name) => `!${name}`),
    ],
    allowTypeImports: true,
    message: `${posix.basename(pure)} is pure: it may import only types from outside.`,
  };
  const rules: OxlintOverride['rules'] = {
    'no-restricted-imports': ['error', { patterns: [...patterns, impure] }],
    'no-restricted-properties': ['error', ...RAW_SQL, ...IMPURE],
  };
  return [override, { files, excludeFiles: TESTS, rules }];
}

export default defineConfig({
  plugins: ['typescript', 'unicorn', 'oxc', 'import'],
  options: { typeAware: true },
  categories: { correctness: 'error' },
  rules: {
    'typescript/no-floating-promises': 'error',
    'typescript/no-misused-promises': 'error',
    'typescript/no-explicit-any': 'error',
    'import/default': 'off',
    'import/no-cycle': 'error',
  },
  overrides: [
    {
      files: ['{apps,packages,infra}/**/src/**/*.{ts,tsx}'],
      excludeFiles: TESTS,
      rules: { 'typescript/explicit-module-boundary-types': 'error' },
    },
    {
      files: ['apps/api/src/**'],
      excludeFiles: ['apps/api/src/platform/database/sql.ts'],
      rules: { 'no-restricted-properties': ['error', ...RAW_SQL] },
    },
    ...Object.keys(PACKAGES).flatMap((source) =>
      foldersFrom(source).flatMap((folder) => importRules(source, folder)),
    ),
  ],
});
