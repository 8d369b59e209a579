// Adds a PRINT stack to Push. Try: stackstep hello.push --plugin print.js
export default {
  stacks: {
    print: {
      // Moves the top INTEGER to PRINT.
      frominteger(push) {
        if (push.stackOK('integer', 1)) push.stacks.print.push(String(push.stacks.integer.pop()));
      },

      // Moves the top NAME to PRINT.
      fromname(push) {
        if (push.stackOK('name', 1)) push.stacks.print.push(push.stacks.name.pop());
      },

      // Writes all of PRINT as one line, and empties it.
      line(push) {
        push.write(`${push.stacks.print.items.join(' ')}\n`);
        push.stacks.print.flush();
      },
    },
  },
};
