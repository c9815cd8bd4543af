import type { Hooks } from '../../options/settings.ts';

type Highlight = NonNullable<Hooks['highlight']>;
type Answers = Map<string, ReturnType<Highlight>>;

/** Remembers what `highlight` has answered, but not for each state of a block that is growing. */
export class Highlights {
  /** Whether the code that is asked about will stay as it is. */
  isFinal = false;
  readonly #final: Answers = new Map();
  #current: Answers = new Map();
  #previous: Answers = new Map();

  /** The hook, asked only about what is new. */
  wrap(highlight: Highlight): Highlight {
    return (code, language, details) => {
      const key = `${details.info}\0${code}`;
      const known = [this.#final, this.#current, this.#previous].find((each) => each.has(key));
      const answer = known ? known.get(key) : highlight(code, language, details);
      (this.isFinal ? this.#final : this.#current).set(key, answer);
      return answer;
    };
  }

  /** Forgets the open code that the last update did not ask about. */
  age(): void {
    if (this.#current.size === 0) return;
    this.#previous = this.#current;
    this.#current = new Map();
  }
}
