import React from 'react';
export class Snackbar extends React.Component {
  static current = null;
  componentDidMount() { Snackbar.current = this; }
  componentWillUnmount() { if (Snackbar.current === this) Snackbar.current = null; }
  render() { return <p />; }
}
