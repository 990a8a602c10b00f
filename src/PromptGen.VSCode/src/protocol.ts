/** The answer to `promptgen/preview`. */
export interface Preview {
  title: string;
  examples: string[];
  example?: string;
  messages: { role: string; content: string; depth: number }[];
  tokens?: number;
  budget?: number;
  problem?: string;
}

/** What the extension sends to the page. There is no preview of a file that is no prompt. */
export interface Showing {
  file: string;
  preview: Preview | null;
}

/** What the page sends back: that it has loaded, or the example that was chosen. An empty name stands for stand-in values. */
export interface Choice {
  example?: string;
}
