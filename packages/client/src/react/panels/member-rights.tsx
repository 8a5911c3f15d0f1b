import type { Role } from '@carillon/protocol';
import { type ReactNode, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { MemberChange } from '../../calls/host-controls.js';
import { isError } from '../../core/errors.js';
import { type Member, samePerson } from '../../core/model.js';
import { Modal } from '../components/modal.js';
import { fullName } from '../components/names.js';
import { Problem } from '../components/problem.js';
import { Setting } from '../components/setting.js';
import { useText } from '../context.js';
import { useAction } from '../hooks/action.js';
import { CONTROLS } from '../text.js';

const ROLES: Role[] = ['host', 'participant', 'viewer'];

/** A permission that a host has granted outranks the role, so making someone a viewer takes those back. */
function changeOfRole({ permissions }: Member, role: Role): MemberChange {
  const granted = CONTROLS.filter((name) => permissions[name]).map((name) => [name, null] as const);
  return role === 'viewer' ? { role, permissions: Object.fromEntries(granted) } : { role };
}

interface Props {
  call: CallSession;
  member: Member;
  onClose: () => void;
}

/** The dialog in which a host sets a member's role and permissions. Each change applies at once. */
export function MemberRights({ call, member, onClose }: Props): ReactNode {
  const text = useText();
  const { error, run } = useAction(text.callErrors);
  // No event tells a host that a viewer in the audience may now write in the chat.
  const [chat, setChat] = useState<boolean>();
  const inRoster = call.members.some((other) => samePerson(other, member) && other.state === 'joined');
  const permissions = inRoster || chat === undefined ? member.permissions : { ...member.permissions, chat };
  const update = (change: MemberChange): void =>
    run(async () => {
      await call.host.updateMember(member, change).catch((cause: unknown) => {
        throw isError(cause, 'forbidden') ? new Error(text.rightsProtected, { cause }) : cause;
      });
      if (change.permissions?.chat !== undefined) setChat(change.permissions.chat ?? false);
    });
  return (
    <Modal title={fullName(member)} onClose={onClose}>
      <label className="crl-field">
        <span>{text.role}</span>
        <select
          value={member.role}
          onChange={({ target }) => update(changeOfRole(member, target.value as Role))}
        >
          {ROLES.filter((role) => role !== 'host' || member.kind === 'user').map((role) => (
            <option key={role} value={role}>
              {text[role]}
            </option>
          ))}
        </select>
      </label>
      <div className="crl-settings">
        {CONTROLS.map((name) => (
          <Setting
            key={name}
            label={text.permissions[name]}
            checked={permissions[name]}
            onChange={(on) => update({ permissions: { [name]: on } })}
          />
        ))}
      </div>
      <Problem>{error}</Problem>
    </Modal>
  );
}
