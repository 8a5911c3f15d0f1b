import { AccountApi } from '@carillon/client';
import { BASE_URL } from '../../base-url.ts';
import { account } from '../account.ts';

export const accountApi: AccountApi = new AccountApi({ url: BASE_URL, token: () => account.token() });
