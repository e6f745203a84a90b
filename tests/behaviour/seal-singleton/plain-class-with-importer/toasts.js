class ToastQueue {
    static instance = null;

    messages = [];

    static getInstance() {
        if (ToastQueue.instance == null) {
            const queue = new ToastQueue();
            queue.push("welcome");
            ToastQueue.instance = queue;
        }
        return ToastQueue.instance;
    }

    push(text) {
        return this.messages.push(text);
    }
}

export { ToastQueue as default };
