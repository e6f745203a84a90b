class Hub {
 #members = new Set();

 join(member) {
 this.#members.add(member);
 }

 ask() {
 return [...this.#members].map((member) => member());
 }
}

export const hub = new Hub();
