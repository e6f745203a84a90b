import { createSlice } from '@reduxjs/toolkit';
export const initialState = { items: [] as string[] };
export const cart = createSlice({
  name: 'cart',
  initialState,
  reducers: { add(state, action) { state.items.push(action.payload); } },
});
