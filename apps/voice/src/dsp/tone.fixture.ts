export function sine(hertz: number, length: number, rate = 16_000) {
  return Float32Array.from({ length }, (_, at) => 8000 * Math.sin((2 * Math.PI * hertz * at) / rate));
}

export function amplitudeOf(samples: ArrayLike<number>, hertz: number, rate = 16_000) {
  let [x, y] = [0, 0];
  for (let at = 0; at < samples.length; at++) {
    x += samples[at]! * Math.cos((2 * Math.PI * hertz * at) / rate);
    y += samples[at]! * Math.sin((2 * Math.PI * hertz * at) / rate);
  }
  return (2 * Math.hypot(x, y)) / samples.length;
}
