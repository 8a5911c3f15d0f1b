/** Runs in the page: the camera becomes a drawn figure, in colours of its own. */
export function drawnCamera(hue: number) {
  const capture = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getUserMedia = async ({ audio, video } = {}) => {
    const stream = await capture({ audio });
    if (!video) return stream;
    const canvas = Object.assign(document.createElement('canvas'), { width: 640, height: 360 });
    const pen = canvas.getContext('2d')!;
    const paint = (colour: string, path: string) => {
      pen.fillStyle = colour;
      pen.fill(new Path2D(path));
    };
    setInterval(() => {
      paint(`oklch(0.8 0.05 ${hue})`, 'M0 0H640V360H0Z');
      paint(`oklch(0.92 0.03 ${hue + 40})`, `M${40 + (hue % 90)} 40h110v140h-110Z`);
      paint(`oklch(0.42 0.09 ${hue + 150})`, 'M180 360c0-90 60-118 140-118s140 28 140 118Z');
      paint(`oklch(0.26 0.03 ${hue})`, 'M252 148a68 76 0 1 1 136 0Z');
      paint(
        `oklch(${0.55 + (hue % 25) / 100} 0.07 55)`,
        'M296 200h48v48q-24 22-48 0ZM262 158a58 62 0 1 1 116 0a58 66 0 1 1-116 0Z',
      );
    }, 200);
    stream.addTrack(canvas.captureStream().getVideoTracks()[0]!);
    return stream;
  };
}
