import type { Question as WireQuestion, QuestionState } from '@carillon/protocol';
import { Emitter } from '../core/emitter.js';
import { type Camel, camel } from '../core/model.js';
import { randomId } from '../core/random-id.js';
import type { CallDriver } from './call-driver.js';

export type Question = Camel<WireQuestion>;

export interface QuestionQuery {
  /** Default: `open`. Only a host can list the `dismissed`. */
  state?: QuestionState;
  /** Default: `votes`. */
  order?: 'votes' | 'newest';
  /** Default: 50. At most 200. */
  limit?: number;
  /** The `nextCursor` of the previous page. */
  cursor?: string | null;
}

export interface QuestionEvents {
  /** A question, its state or its votes changed. List them again if they are being shown. */
  change: () => void;
}

/** A call's questions. Members and viewers ask them and vote for them, and a host marks them. */
export class Questions extends Emitter<QuestionEvents> {
  readonly #driver: CallDriver;

  /** Do not construct it. Use `call.questions`. */
  constructor(driver: CallDriver) {
    super();
    this.#driver = driver;
    let revision = 0;
    driver.audience.on('change', () => {
      const before = revision;
      revision = driver.audience.current?.questions_revision ?? 0;
      if (revision !== before) this.emit('change');
    });
  }

  get openCount(): number {
    return this.#driver.audience.current?.question_count ?? 0;
  }

  async list(
    query: QuestionQuery = {},
  ): Promise<{ questions: readonly Question[]; nextCursor: string | null }> {
    return camel(await this.#driver.request('questions.list', query));
  }

  /** Nobody is told who asked an `anonymous` one. */
  async ask(text: string, { anonymous }: { anonymous?: boolean } = {}): Promise<Question> {
    return camel(
      (await this.#driver.request('questions.ask', { text, anonymous, request_id: randomId() })).question,
    );
  }

  async vote(questionId: string, voted = true): Promise<Question> {
    return camel((await this.#driver.request('questions.vote', { question_id: questionId, voted })).question);
  }

  /** For a host. A question's author can dismiss it too. */
  async mark(questionId: string, state: QuestionState): Promise<Question> {
    return camel(
      (await this.#driver.request('questions.update', { question_id: questionId, state })).question,
    );
  }
}
