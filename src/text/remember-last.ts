/** Keeps a pure function's last answer, for callers that ask about the same thing one after another. */
export function rememberLast<Given, Answer>(compute: (given: Given) => Answer): (given: Given) => Answer {
  let last: Given | undefined;
  let answer: Answer;
  return (given) => {
    if (given !== last) {
      answer = compute(given);
      last = given;
    }
    return answer;
  };
}
