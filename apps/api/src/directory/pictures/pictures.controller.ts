import { CarillonError, type RouteOutput } from '@carillon/protocol';
import { Controller, Res, StreamableFile } from '@nestjs/common';
import type { Response } from 'express';
import type { Picture, User } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { newSecret } from '../../platform/ids.js';
import { RateLimits } from '../../platform/limits/rate-limits.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { VisitorSessions } from '../sign-in/visitor-sessions.js';
import { ProfileChanges } from '../users/profile-changes.js';
import { checkPicture } from './picture-file.js';

const PICTURE_HEADERS = {
  // An id's picture never changes. No shared cache may keep it, since nobody could erase that copy.
  'cache-control': 'private, max-age=86400, immutable',
  'content-security-policy': "default-src 'none'; sandbox",
  // The call components also run in pages of other origins.
  'cross-origin-resource-policy': 'cross-origin',
};

@Controller()
export class PicturesController {
  constructor(
    private readonly db: Database,
    private readonly sessions: VisitorSessions,
    private readonly changes: ProfileChanges,
    private readonly limits: RateLimits,
  ) {}

  @Route('setOwnPicture')
  async set({ grant, input }: Checked<'setOwnPicture'>): Promise<RouteOutput<'setOwnPicture'>> {
    const { user } = await this.sessions.holderOf(grant);
    await this.limits.consume('pictures', user.id);
    const data = Buffer.from(input.data, 'base64');
    return this.#replace(user, { id: newSecret(), mediaType: checkPicture(data), data });
  }

  @Route('deleteOwnPicture')
  async delete({ grant }: Checked<'deleteOwnPicture'>): Promise<RouteOutput<'deleteOwnPicture'>> {
    return this.#replace((await this.sessions.holderOf(grant)).user, undefined);
  }

  @Route('getPicture')
  async get(
    { input }: Checked<'getPicture'>,
    @Res({ passthrough: true }) response?: Response,
  ): Promise<never> {
    const picture = await this.db.picture.findUnique({ where: { id: input.picture } });
    if (!picture) throw new CarillonError('not_found', 'There is no such picture.');
    response?.set(PICTURE_HEADERS);
    // The protocol's types describe only JSON responses.
    return new StreamableFile(picture.data, { type: picture.mediaType }) as never;
  }

  async #replace(
    { id: userId }: User,
    picture: Omit<Picture, 'userId'> | undefined,
  ): Promise<RouteOutput<'setOwnPicture'>> {
    const user = await this.db.$transaction(async (tx) => {
      // The user's row goes first, since its lock orders this with another upload or an erasure.
      const [changed] = await tx.user.updateManyAndReturn({
        where: { id: userId, erasedAt: null },
        data: { picture: picture?.id ?? null },
      });
      if (!changed) throw new CarillonError('not_found', 'That user has been erased.');
      await tx.picture.deleteMany({ where: { userId } });
      if (picture) await tx.picture.createMany({ data: { ...picture, userId } });
      return changed;
    });
    return { user: await this.changes.publish(user) };
  }
}
