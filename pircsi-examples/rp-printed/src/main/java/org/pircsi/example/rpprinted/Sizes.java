package org.pircsi.example.rpprinted;

/** K and M, with the paper's n and l that follow from them. */
record Sizes(int messageCount, int sideSize) {
  int blockSize() {
    return sideSize + 1;
  }

  int blocks() {
    return (messageCount - 1) / blockSize() + 1;
  }

  int repeats() {
    return blocks() * blockSize() - messageCount;
  }
}
