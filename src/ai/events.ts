import type { ToolEvents } from './tools/events.ts';

export interface AiEvents extends ToolEvents {}
