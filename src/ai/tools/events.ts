export interface ToolEvents {
  /** The firewall refused a call, or would have. */
  toolRefused: {
    readonly tool: string;
    readonly subject: string | null;
    readonly enforced: boolean;
    readonly at: number;
  };
}
