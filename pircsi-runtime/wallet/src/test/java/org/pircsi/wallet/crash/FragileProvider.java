package org.pircsi.wallet.crash;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.FileTime;
import java.nio.file.spi.FileSystemProvider;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pircsi.wallet.crash.FragileDisk.Content;

/** As much of a file system as a wallet uses. Files have no owners, and directories are safe. */
final class FragileProvider extends FileSystemProvider {
  private final FragileDisk disk;
  private final FragileFileSystem system;
  private final Set<Path> directories = new HashSet<>(Set.of(FragileFileSystem.ROOT));

  FragileProvider(FragileDisk disk, FragileFileSystem system) {
    this.disk = disk;
    this.system = system;
  }

  private static Path nameOf(Path path) {
    return FragileFileSystem.unwrap(path).normalize();
  }

  @Override
  public FileChannel newFileChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    Path name = nameOf(path);
    if (directories.contains(name)) {
      return new FragileChannel(null, () -> disk.syncDirectory(name));
    }
    if (!disk.names().containsKey(name)
        && (options.contains(StandardOpenOption.CREATE)
            || options.contains(StandardOpenOption.CREATE_NEW))) {
      disk.create(name);
    }
    checkAccess(path);
    Content content = disk.names().get(name);
    return new FragileChannel(content, content::sync);
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return newFileChannel(path, options, attributes);
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path directory, DirectoryStream.Filter<? super Path> all) {
    List<Path> files =
        disk.names().keySet().stream()
            .filter(name -> nameOf(directory).equals(name.getParent()))
            .map(system::wrap)
            .toList();
    return new DirectoryStream<>() {
      @Override
      public Iterator<Path> iterator() {
        return files.iterator();
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void createDirectory(Path directory, FileAttribute<?>... attributes) {
    directories.add(nameOf(directory));
  }

  @Override
  public void delete(Path path) throws IOException {
    checkAccess(path);
    disk.delete(nameOf(path));
  }

  @Override
  public void move(Path from, Path to, CopyOption... options) {
    disk.rename(nameOf(from), nameOf(to));
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    if (!disk.names().containsKey(nameOf(path)) && !directories.contains(nameOf(path))) {
      throw new NoSuchFileException(path.toString());
    }
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    if (type != BasicFileAttributes.class) {
      throw new UnsupportedOperationException();
    }
    checkAccess(path);
    Content content = disk.names().get(nameOf(path));
    return type.cast(new Attributes(content, content == null ? 0 : content.bytes().size));
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String names, LinkOption... options) {
    throw new UnsupportedOperationException();
  }

  private record Attributes(Object fileKey, long size) implements BasicFileAttributes {
    @Override
    public boolean isRegularFile() {
      return fileKey != null;
    }

    @Override
    public boolean isDirectory() {
      return fileKey == null;
    }

    @Override
    public boolean isSymbolicLink() {
      return false;
    }

    @Override
    public boolean isOther() {
      return false;
    }

    @Override
    public FileTime lastModifiedTime() {
      return FileTime.fromMillis(0);
    }

    @Override
    public FileTime lastAccessTime() {
      return lastModifiedTime();
    }

    @Override
    public FileTime creationTime() {
      return lastModifiedTime();
    }
  }

  @Override
  public String getScheme() {
    return "fragile";
  }

  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> settings) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileSystem getFileSystem(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Path getPath(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void copy(Path from, Path to, CopyOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean isSameFile(Path first, Path second) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean isHidden(Path path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileStore getFileStore(Path path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public <V extends FileAttributeView> V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setAttribute(Path path, String name, Object value, LinkOption... options) {
    throw new UnsupportedOperationException();
  }
}
