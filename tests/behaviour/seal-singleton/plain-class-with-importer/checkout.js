import Toasts from "./toasts.js";

export const pay = () => Toasts.getInstance().push("paid");
export const isQueue = (value) => value instanceof Toasts;
