import { enableEffects } from '@carillon/client/react';

enableEffects(() => import('@carillon/effects'));
