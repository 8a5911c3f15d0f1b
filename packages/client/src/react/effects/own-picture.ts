// The user's own background picture, in IndexedDB.

export const MAX_PICTURE_MB = 50;
/** The longer side, in pixels. Video is sent at 1280 at most, and a turned camera shows only a part of the picture. */
const MAX_SIDE = 1920;
const STORE = 'pictures';
const KEY = 'background';

/** Set while the browser refuses to store the picture. */
let unstored: Blob | undefined;

function transact<Result>(
  mode: IDBTransactionMode,
  act: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  return new Promise<IDBDatabase>((resolve, reject) => {
    const opening = indexedDB.open('carillon.effects');
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  }).then((database) =>
    new Promise<Result>((resolve, reject) => {
      const transaction = database.transaction(STORE, mode);
      const request = act(transaction.objectStore(STORE));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    }).finally(() => database.close()),
  );
}

/** Returns a JPEG of a bounded size. Rejects if the browser cannot decode the file. */
export async function scaleDown(file: Blob): Promise<Blob> {
  const bitmap = await createImageBitmap(file);
  const scale = Math.min(1, MAX_SIDE / Math.max(bitmap.width, bitmap.height));
  const canvas = new OffscreenCanvas(Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale));
  const pen = canvas.getContext('2d')!;
  pen.fillStyle = '#fff';
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  bitmap.close();
  return canvas.convertToBlob({ type: 'image/jpeg', quality: 0.9 });
}

/** Undefined if there is none, or if the browser blocks storage. */
export async function readOwnPicture(): Promise<Blob | undefined> {
  if (unstored) return unstored;
  const bytes = await transact<ArrayBuffer | undefined>('readonly', (store) => store.get(KEY)).catch(
    () => undefined,
  );
  return bytes && new Blob([bytes], { type: 'image/jpeg' });
}

/** Returns whether the picture will outlast the page. */
export async function saveOwnPicture(picture: Blob): Promise<boolean> {
  // Safari's private windows store bytes, but no Blob.
  const bytes = await picture.arrayBuffer();
  const stored = await transact('readwrite', (store) => store.put(bytes, KEY)).then(
    () => true,
    () => false,
  );
  unstored = stored ? undefined : picture;
  return stored;
}

export async function removeOwnPicture(): Promise<void> {
  const wasUnstored = unstored !== undefined;
  unstored = undefined;
  await transact('readwrite', (store) => store.delete(KEY)).catch((error: unknown) => {
    if (!wasUnstored) throw error;
  });
}
