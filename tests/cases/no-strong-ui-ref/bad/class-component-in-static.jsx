import React from 'react';
export class Snackbar extends React.Component {
  static current = null;
  static show(text) { Snackbar.current?.setState({ text }); }
  state = { text: '' };
  componentDidMount() { Snackbar.current = this; }
  render() { return <p>{this.state.text}</p>; }
}
