import type { Found, ReaderContext, ParseRequest } from '../found.js';

/** A file format: how it is recognised, and where its parser is. */
export interface Format<Name extends string = string> {
  /** As `--format` takes it. */
  readonly name: Name;
  /** In lower case. They settle the format, unless it is a table. */
  readonly extensions: readonly string[];
  /** An extension that other files have too. It settles the format of every text that can be in it. */
  readonly shared?: { readonly extension: string; canBe(opening: Opening): boolean };
  /** Many formats are saved under the extensions of tables, and would pass for one. */
  readonly isTable?: boolean;
  /** How a text starts that can be in no other format. It outweighs a claim that the file is a table. */
  readonly signature?: RegExp;
  /** Does a text of no stated format look like this one? */
  recognises?(opening: Opening): boolean;
  /** Each line is a structure, and is given to the parser on its own. */
  readonly isOnePerLine?: boolean;
  /** Parsers are loaded when they are first needed. */
  load(): Promise<Parser>;
}

/** What a format is recognised by. */
export interface Opening {
  readonly extension: string;
  readonly text: string;
  /** The first few thousand characters. */
  readonly start: string;
  /** As many from the first that is neither blank nor in a comment of any format. */
  readonly body: string;
}

/** Gives a list if the file holds several graphs. */
export type Parser = (
  context: ReaderContext,
  request: ParseRequest,
) => Found | Found[] | Promise<Found | Found[]>;
