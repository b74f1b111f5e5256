import type { ChangingFiles } from '@grainloom/host-web';
import type { BehaviorSubject } from 'rxjs';

/** The files that the open graph names, wherever they are kept. */
export interface GraphFiles extends ChangingFiles {
  /**
   * Keeps a user's file with the graph, and returns the name to give a parameter. Replacing a file of that name is
   * one undo step, together with the edits that `use` makes.
   */
  add(file: File, use?: (path: string) => void): Promise<string>;
}

export interface DocumentStatus {
  /** A file name such as `piece.json`. */
  readonly name: string;
  readonly isChanged: boolean;
  /** Whether Save writes the file itself, rather than downloading a copy. */
  readonly savesInPlace: boolean;
}

export interface GalleryEntry {
  readonly name: string;
  /** The heading that it stands under. */
  readonly section: string;
  readonly title: string;
  readonly description: string;
  /** The families of its node types, such as `fuzzy` and `walsh`. */
  readonly families: readonly string[];
}

/** A graph in the folder that `grainloom edit` serves. */
export interface FolderPiece {
  readonly name: string;
  readonly title?: string;
  /** Milliseconds since 1970. */
  readonly changedAt: number;
}

/** Work that was left unsaved in this browser. */
export interface Draft {
  readonly id: string;
  readonly title: string;
  /** Milliseconds since 1970. */
  readonly changedAt: number;
}

/** Opens and saves graphs. No call discards unsaved work, and each reports its own failure as a notice. */
export interface Documents {
  readonly status$: BehaviorSubject<DocumentStatus>;
  readonly files: GraphFiles;

  /** Opens what the address or the server names, or the last piece, or an example. */
  openFirst(): Promise<void>;
  createNew(): Promise<void>;
  /** Asks for a file. */
  browse(): Promise<void>;
  /** For a WAV, `useAsSound` is offered instead, and is called once the piece before is open again. */
  openFile(file: File, useAsSound?: () => void): Promise<void>;
  gallery(): Promise<readonly GalleryEntry[]>;
  openExample(name: string): Promise<void>;
  /** Empty on a static host. */
  folder(): Promise<readonly FolderPiece[]>;
  openFromFolder(name: string): Promise<void>;
  drafts(): Promise<readonly Draft[]>;
  openDraft(id: string): Promise<void>;
  discardDraft(id: string): Promise<void>;
  save(): Promise<void>;
  /** Asks for a name, under which the work then goes on. */
  saveAs(): Promise<void>;
  /** Copies a link that holds the graph. */
  share(): Promise<void>;
}
