import { Modal, Problem, useAction } from '@carillon/client/react';
import { type KeyboardEvent, type PointerEvent, type ReactNode, useCallback, useRef, useState } from 'react';
import { text } from '../../text.ts';
import { accountApi } from './account-api.ts';
import { type Crop, draw, encode, MAX_ZOOM, SIDE, sideOf, within } from './crop.ts';

/** How far a key moves the picture, as a fraction of the frame. */
const STEP = 0.05;
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-STEP, 0],
  ArrowRight: [STEP, 0],
  ArrowUp: [0, -STEP],
  ArrowDown: [0, STEP],
};

/** Lets the user place a picture in the round frame, and saves what the frame shows. */
export function CropDialog({ source, onClose }: { source: ImageBitmap; onClose: () => void }): ReactNode {
  const [crop, setCrop] = useState<Crop>({ x: source.width / 2, y: source.height / 2, zoom: 1 });
  const { busy, error, run } = useAction({
    invalid_argument: text.pictureUnreadable,
    too_large: text.pictureUnreadable,
  });
  const canvas = useRef<HTMLCanvasElement>(null);
  const pointer = useRef({ x: 0, y: 0 });
  const paint = useCallback(
    (element: HTMLCanvasElement | null) => {
      canvas.current = element;
      if (element) draw(element, source, crop);
    },
    [source, crop],
  );

  function move(right: number, down: number): void {
    setCrop(({ x, y, zoom }) => {
      const side = sideOf(source, zoom);
      return within(source, { zoom, x: x - right * side, y: y - down * side });
    });
  }

  function drag({
    type,
    currentTarget: frame,
    pointerId,
    isPrimary,
    clientX: x,
    clientY: y,
  }: PointerEvent): void {
    if (!isPrimary) return;
    if (type === 'pointerdown') frame.setPointerCapture(pointerId);
    else if (frame.hasPointerCapture(pointerId))
      move((x - pointer.current.x) / frame.clientWidth, (y - pointer.current.y) / frame.clientHeight);
    pointer.current = { x, y };
  }

  function press(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    move(...arrow);
  }

  async function save(): Promise<void> {
    if (canvas.current) await accountApi.setPicture(await encode(canvas.current));
    onClose();
  }

  return (
    <Modal title={text.pictureTitle} onClose={onClose}>
      <div
        className="account-crop"
        role="application"
        aria-label={text.pictureMove}
        tabIndex={0}
        onPointerDown={drag}
        onPointerMove={drag}
        onKeyDown={press}
      >
        <canvas ref={paint} width={SIDE} height={SIDE} />
      </div>
      <small className="crl-faint" aria-hidden>
        {text.pictureMove}
      </small>
      <label className="crl-field account-zoom">
        <span>{text.pictureZoom}</span>
        <input
          type="range"
          min={1}
          max={MAX_ZOOM}
          step={0.05}
          value={crop.zoom}
          onChange={({ target }) => setCrop(within(source, { ...crop, zoom: target.valueAsNumber }))}
        />
      </label>
      <Problem>{error}</Problem>
      <button className="crl-button" data-tone="on" aria-busy={busy} onClick={() => busy || run(save)}>
        {text.pictureSave}
      </button>
    </Modal>
  );
}
