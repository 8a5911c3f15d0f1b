import type { CarillonClient } from '@carillon/client';
import { Avatar, Field, Form, Problem, useAction } from '@carillon/client/react';
import { type ChangeEvent, type ReactNode, useRef, useState } from 'react';
import { text } from '../../text.ts';
import { LONGEST_NAME } from '../../ui/limits.ts';
import { blameReservedName } from '../fields.ts';
import { accountApi } from './account-api.ts';
import { LARGEST_FILE_MB, readPicture } from './crop.ts';
import { CropDialog } from './crop-dialog.tsx';
import { Done, Section } from './section.tsx';

function PictureChoice({ client }: { client: CarillonClient }): ReactNode {
  const { name, picture } = client.user;
  const input = useRef<HTMLInputElement>(null);
  const chooser = useRef<HTMLButtonElement>(null);
  const [source, setSource] = useState<ImageBitmap>();
  const [refusal, setRefusal] = useState<string>();
  const { error, run } = useAction();

  function open({ target }: ChangeEvent<HTMLInputElement>): void {
    const file = target.files?.[0];
    // Otherwise choosing the same file again would be no change.
    target.value = '';
    if (!file) return;
    if (file.size > LARGEST_FILE_MB * 1_000_000) return setRefusal(text.pictureTooLarge(LARGEST_FILE_MB));
    setRefusal(undefined);
    run(() => readPicture(file).then(setSource, () => setRefusal(text.pictureUnreadable)));
  }

  function closeDialog(): void {
    source?.close();
    setSource(undefined);
  }

  function remove(): void {
    setRefusal(undefined);
    chooser.current?.focus();
    run(() => accountApi.deletePicture());
  }

  return (
    <>
      <div className="account-picture">
        <Avatar name={name} picture={picture} />
        <div className="account-buttons">
          <button ref={chooser} className="crl-button" onClick={() => input.current?.click()}>
            {picture ? text.pictureChange : text.pictureChoose}
          </button>
          {picture && (
            <button className="crl-button" data-tone="quiet" onClick={remove}>
              {text.pictureRemove}
            </button>
          )}
        </div>
        <input ref={input} type="file" accept="image/*" hidden onChange={open} />
      </div>
      <Problem>{refusal ?? error}</Problem>
      {source && <CropDialog source={source} onClose={closeDialog} />}
    </>
  );
}

export function Profile({ client }: { client: CarillonClient }): ReactNode {
  const { name, identity } = client.user;
  // Until something is typed, the field follows the account, which another device can change.
  const [typed, setTyped] = useState<string>();
  const [saved, setSaved] = useState(false);

  async function save(values: Record<string, string>): Promise<void> {
    await client.updateProfile({ name: values['name'] ?? name }).catch(blameReservedName);
    setTyped((now) => (now === values['name'] ? undefined : now));
    setSaved(true);
  }

  return (
    <Section title={text.accountProfile}>
      <PictureChoice client={client} />
      <Form
        action={save}
        buttons={({ busy }) => (
          <div className="account-buttons">
            <button className="crl-button" data-tone="on" aria-busy={busy}>
              {text.nameSave}
            </button>
            <Done>{saved && text.nameSaved}</Done>
          </div>
        )}
      >
        <Field
          name="name"
          label={text.displayName}
          hint={text.accountUsernameIs(identity)}
          required
          maxLength={LONGEST_NAME}
          errors={{ invalid_argument: text.nameNotAllowed }}
          value={typed ?? name}
          onChange={({ target }) => {
            setTyped(target.value);
            setSaved(false);
          }}
          autoComplete="name"
          dir="auto"
        />
      </Form>
    </Section>
  );
}
