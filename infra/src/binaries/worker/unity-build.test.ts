import { expect, test } from 'vitest';
import { unityUnits } from './unity-build.js';

function grouped(...texts: string[]): string[] {
  const units = unityUnits(texts.map((text, index) => ({ path: String(index), text })));
  return units.map((unit) => unit.match(/(?<=#include ")\d+/g)!.join(''));
}

test('files share a unit, though each defines MS_CLASS', () => {
  const file = (name: string) => `#define MS_CLASS "${name}"\nstatic int ${name};`;
  expect(grouped(file('a'), file('b'))).toEqual(['01']);
});

test.for([
  'static constexpr size_t Limit{ 5 };',
  '\tconstexpr int64_t Limit = 5;',
  'thread_local static uint8_t Limit[64];',
  'inline static void Limit(uv_handle_t* handle)',
  'static const std::map<int, std::string> Limit =\n{',
  'alignas(4) static thread_local uint8_t Limit[64];',
  'using Limit = int;',
  'enum class Limit : uint8_t',
  '#define Limit 5',
  'namespace\n{\n\tint other;\n}',
])('a file that mentions Limit does not follow one with %j', (declaration) => {
  expect(grouped(declaration, 'int x = Limit;')).toEqual(['0', '1']);
});

test('a unit has a largest size', () => {
  expect(grouped(' '.repeat(100_000), ' '.repeat(100_000), ' ')).toEqual(['02', '1']);
});
