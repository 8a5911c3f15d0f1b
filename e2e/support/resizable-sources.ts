export type Size = [width: number, height: number];

/**
 * Runs in the page, after `installFakeDevices`. The camera and the screen become canvases, which
 * `resizeSource(source, size)` changes while they are being captured, like a turned phone or a dragged window.
 */
export function installResizableSources(sizes: { camera: Size; screen: Size }) {
  const canvases = { camera: document.createElement('canvas'), screen: document.createElement('canvas') };
  const resizeSource = (source: keyof typeof canvases, [width, height]: Size) =>
    void Object.assign(canvases[source], { width, height });

  function capture(source: keyof typeof canvases) {
    const canvas = canvases[source];
    const pen = canvas.getContext('2d')!;
    resizeSource(source, sizes[source]);
    setInterval(() => {
      const { width, height } = canvas;
      // The border shows in a screenshot whether any of the picture is cropped.
      pen.fillStyle = '#e0a030';
      pen.fillRect(0, 0, width, height);
      pen.fillStyle = '#356';
      pen.fillRect(width * 0.04, height * 0.04, width * 0.92, height * 0.92);
      pen.fillStyle = '#fff';
      pen.font = `${height / 10}px sans-serif`;
      pen.fillText(String(Date.now() % 10_000), width * 0.1, height / 2);
    }, 100);
    return canvas.captureStream();
  }

  const openMicrophone = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getUserMedia = async ({ audio, video } = {}) =>
    new MediaStream([
      ...(audio ? (await openMicrophone({ audio })).getTracks() : []),
      ...(video ? capture('camera').getTracks() : []),
    ]);
  navigator.mediaDevices.getDisplayMedia = async () => capture('screen');
  Object.assign(window, { resizeSource });
}
