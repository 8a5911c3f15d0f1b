// ITU-T G.711. Each law is defined by its decoder, and a sample is encoded as the code whose value is nearest.

export interface Law {
  decode: (codes: Uint8Array) => Int16Array;
  encode: (pcm: Int16Array) => Uint8Array;
}

function law(valueOf: (code: number) => number): Law {
  const values = Int16Array.from({ length: 256 }, (_, code) => valueOf(code));
  const rising = Array.from(values.keys()).sort((a, b) => values[a]! - values[b]! || a - b);
  const codes = new Uint8Array(65_536);
  for (let sample = -32_768, rank = 0; sample <= 32_767; sample++) {
    while (rank < 255 && 2 * sample >= values[rising[rank]!]! + values[rising[rank + 1]!]!) rank++;
    codes[sample + 32_768] = rising[rank]!;
  }
  return {
    decode(input) {
      const pcm = new Int16Array(input.length);
      for (let at = 0; at < pcm.length; at++) pcm[at] = values[input[at]!]!;
      return pcm;
    },
    encode(pcm) {
      const output = new Uint8Array(pcm.length);
      for (let at = 0; at < pcm.length; at++) output[at] = codes[pcm[at]! + 32_768]!;
      return output;
    },
  };
}

export const MU_LAW: Law = law((code) => {
  const bits = ~code;
  const magnitude = ((((bits & 0x0f) << 3) + 0x84) << ((bits >> 4) & 7)) - 0x84;
  return bits & 0x80 ? -magnitude : magnitude;
});

export const A_LAW: Law = law((code) => {
  const bits = code ^ 0x55;
  const [segment, step] = [(bits >> 4) & 7, (bits & 0x0f) << 4];
  const magnitude = segment === 0 ? step + 8 : (step + 0x108) << (segment - 1);
  return bits & 0x80 ? magnitude : -magnitude;
});
