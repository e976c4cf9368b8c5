import type { Found, ReaderContext, ParseRequest } from '../found.js';

/** A file format: how it is recognised, and where its parser is. */
export interface Format<Name extends string = string> {
  /** As `--format` takes it. */
  readonly name: Name;
  /** For messages: "a GML graph". */
  readonly title: string;
  /** In lower case. They settle the format, unless it `yields`. */
  readonly extensions: readonly string[];
  /** Its extensions are also given to files of other formats, so a text that one of those recognises is theirs. */
  readonly yields?: boolean;
  /** Does the text show that it has this format? */
  recognises?(opening: Opening): boolean;
  /** Each line is a structure, and is given to the parser on its own. */
  readonly isOnePerLine?: boolean;
  /** If a file has just one relation, that is the term's input, whatever its name. */
  readonly offersOnlyRelation?: boolean;
  /** Parsers are loaded when they are first needed. */
  load(): Promise<Parser>;
}

/** What a format is recognised by. */
export interface Opening {
  readonly file: string;
  /** The first few thousand characters. */
  readonly start: string;
  /** As many from the first that is neither blank nor in a comment of any format. */
  readonly body: string;
}

/** Gives a list if the file holds several graphs. */
export type Parser = (context: ReaderContext, request: ParseRequest) => Found | Found[] | Promise<Found>;
