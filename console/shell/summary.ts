import { createContext, use } from 'react';
import type { Answer } from '../api/types.ts';

/** The day's overview, which the frame keeps fresh for every page. */
export const Summary = createContext<Answer<'GET /overview'> | undefined>(undefined);

/** How many cases, appeals and approvals wait for a person. */
export const useWaiting = () => use(Summary)?.pending;
